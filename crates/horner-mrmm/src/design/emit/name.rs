//! The name of an emitted generator. It is the only text of the user's that enters a template.

use alloc::string::String;

use super::dialect::Language;
use crate::error::Error;

/// The longest name. C tells identifiers apart by their first 63 characters, and the longest suffix has 14.
const MAX_LENGTH: usize = 48;

const C_KEYWORDS: &str = "auto break case char const continue default do double else enum extern float for goto if \
    inline int long register restrict return short signed sizeof static struct switch typedef union unsigned void \
    volatile while";

/// What `_ORDER` follows in the macros of C libraries, such as `BYTE_ORDER` and `__FLOAT_WORD_ORDER`.
const C_MACRO_PREFIXES: &str = "BYTE DARWIN_BYTE FLOAT_WORD";

/// The keywords, and the types and variants that the template uses.
const RUST_KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
    false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static \
    struct super trait true try type typeof unsafe unsized use virtual where while yield \
    COLUMNS None Option ORDER Self Some Word";

/// The keywords of SystemVerilog, as which many tools read Verilog, and the types that Icarus Verilog and Verilator add.
const VERILOG_KEYWORDS: &str = "accept_on alias always always_comb always_ff always_latch and assert assign assume \
    automatic before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez cell chandle checker \
    class clocking cmos config const constraint context continue cover covergroup coverpoint cross deassign default \
    defparam design disable dist do edge else end endcase endchecker endclass endclocking endconfig endfunction \
    endgenerate endgroup endinterface endmodule endpackage endprimitive endprogram endproperty endsequence endspecify \
    endtable endtask enum event eventually expect export extends extern final first_match for force foreach forever \
    fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins implements \
    implies import incdir include initial inout input inside instance int integer interconnect interface intersect \
    join join_any join_none large let liblist library local localparam logic longint macromodule matches medium \
    modport module nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output \
    package packed parameter pmos posedge primitive priority program property protected pull0 pull1 pulldown pullup \
    pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg \
    reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime \
    s_until s_until_with scalared sequence shortint shortreal showcancelled signed small soft solve specify specparam \
    static string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task \
    this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef \
    union unique unique0 unsigned until until_with untyped use uwire var vectored virtual void wait wait_order wand \
    weak weak0 weak1 while wildcard wire with within wor xnor xor \
    bool mailbox process semaphore std wone wreal";

/// The names that the Verilog template declares.
const VERILOG_DECLARED: &str = "COLUMNS M N clk enable j load newest seed state word";

/// What is wrong with a name that is no identifier, or any of whose `spellings` is among the `reserved` words.
fn fault(name: &str, spellings: &[&str], reserved: &str) -> Option<&'static str> {
    if !name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        Some("it may have only ASCII letters, digits and underscores")
    } else if !name.trim_start_matches('_').starts_with(char::is_alphabetic) {
        Some("it must start with a letter, after any underscores")
    } else if name.len() > MAX_LENGTH {
        Some("it may have at most 48 characters")
    } else if reserved.split(' ').any(|word| spellings.contains(&word)) {
        Some("the language or the generated code reserves it")
    } else {
        None
    }
}

/// What is wrong with the name of a Verilog module that has the `declared` words inside it.
pub fn verilog_name_fault(name: &str, declared: &str) -> Option<&'static str> {
    fault(name, &[name], VERILOG_KEYWORDS).or(fault(name, &[name], declared))
}

/// Refuses a name that has a fault, in any of the ways in which the language's template spells it.
pub fn check(name: &str, language: Language, has_tweak: bool) -> Result<(), Error> {
    let found = match language {
        Language::C => fault(name, &[name], C_KEYWORDS)
            .or_else(|| fault(name, &[&name.trim_start_matches('_').to_ascii_uppercase()], C_MACRO_PREFIXES)),
        Language::Rust => {
            fault(name, &[name], RUST_KEYWORDS).or_else(|| fault(name, &[&camel_case(name)], RUST_KEYWORDS))
        }
        Language::Verilog => {
            verilog_name_fault(name, VERILOG_DECLARED).or(fault(name, &[name], "sum").filter(|_| has_tweak))
        }
    };
    found.map_or(Ok(()), |reason| {
        Err(Error::Name { name: name.chars().take(2 * MAX_LENGTH).collect(), reason })
    })
}

/// `left_lane` as `LeftLane`. The name is ASCII.
pub fn camel_case(name: &str) -> String {
    let capitalised = |word: &str| word[..1].to_ascii_uppercase() + &word[1..];
    name.split('_').filter(|word| !word.is_empty()).map(capitalised).collect()
}
