"""Runs a program's `seed` and `next` in an emulator, and counts the cycles that a Cortex-M0 would take.

The timings are those of Arm's Cortex-M0 Technical Reference Manual, with the one-cycle multiplier and memory without
wait states. A call's own branch is counted. It prints the mean and the most cycles of `next`, the most bytes of stack
that either function takes, and the last word.
"""

import sys
from typing import Any

from elftools.elf.elffile import ELFFile
from unicorn import UC_ARCH_ARM, UC_HOOK_CODE, UC_MODE_MCLASS, UC_MODE_THUMB, Uc
from unicorn.arm_const import UC_ARM_REG_LR, UC_ARM_REG_R0, UC_ARM_REG_R1, UC_ARM_REG_SP

MEMORY: int = 1 << 22
STACK_TOP: int = MEMORY - 16
RETURN: int = MEMORY - 8
CALL_CYCLES: int = 4
TAKEN_BRANCH_CYCLES: int = 2


def cycles_of(opcode: int) -> int:
    """The cycles of an instruction, from its first halfword. A branch that is taken costs two more."""
    registers = (opcode & 0xFF).bit_count()
    if opcode >> 11 >= 0b11101:  # BL is the only long instruction that these programs have.
        return 2
    if opcode >> 9 == 0b1011110:  # POP, perhaps of the program counter
        return 1 + registers + 2 * (opcode >> 8 & 1)
    if opcode >> 9 == 0b1011010:  # PUSH, perhaps of the link register
        return 1 + registers + (opcode >> 8 & 1)
    if opcode >> 12 == 0b1100:  # LDM and STM
        return 1 + registers
    is_load_or_store = opcode >> 11 == 0b01001 or 0b0101 <= opcode >> 12 <= 0b1001
    return 2 if is_load_or_store else 1


class Machine:
    def __init__(self, path: str) -> None:
        self.core = Uc(UC_ARCH_ARM, UC_MODE_THUMB | UC_MODE_MCLASS)
        self.core.mem_map(0, MEMORY)
        with open(path, "rb") as file:
            program = ELFFile(file)
            for segment in program.iter_segments("PT_LOAD"):
                self.core.mem_write(segment["p_vaddr"], segment.data())
            symbols = program.get_section_by_name(".symtab").iter_symbols()
            self.addresses: dict[str, int] = {symbol.name: symbol["st_value"] for symbol in symbols}
        self.cycles: int = 0
        self.following: int = 0
        self.stack: int = 0
        self.core.hook_add(UC_HOOK_CODE, self.count)

    def count(self, core: Uc, address: int, size: int, _: Any) -> None:
        self.cycles += cycles_of(int.from_bytes(core.mem_read(address, 2), "little"))
        self.cycles += TAKEN_BRANCH_CYCLES * (address != self.following)
        self.following = address + size
        self.stack = max(self.stack, STACK_TOP - core.reg_read(UC_ARM_REG_SP))

    def call(self, name: str, argument: int = 0) -> int:
        """The cycles of one call, whose return is a branch that is taken."""
        self.cycles, self.following = CALL_CYCLES + TAKEN_BRANCH_CYCLES, self.addresses[name] & ~1
        self.core.reg_write(UC_ARM_REG_R0, argument)
        self.core.reg_write(UC_ARM_REG_R1, 0)
        self.core.reg_write(UC_ARM_REG_SP, STACK_TOP)
        self.core.reg_write(UC_ARM_REG_LR, RETURN | 1)
        self.core.emu_start(self.addresses[name] | 1, RETURN)
        return self.cycles


def main(path: str, seed: int, count: int) -> None:
    machine = Machine(path)
    machine.call("seed", seed)
    cycles = [machine.call("next") for _ in range(count)]
    print(round(sum(cycles) / count), max(cycles), machine.stack, machine.core.reg_read(UC_ARM_REG_R0))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
