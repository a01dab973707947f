// xoshiro128++ with the ports of our emitted modules, as the peer for counting LUTs.
module mrmm (
    input wire clk,
    input wire load,
    input wire enable,
    input wire [127:0] seed,
    output wire [31:0] word
);
    reg [31:0] a, b, c, d;
    wire [31:0] sum = a + d, c_mixed = c ^ a, d_mixed = d ^ b;

    assign word = {sum[24:0], sum[31:25]} + a;

    always @(posedge clk)
        if (load) {d, c, b, a} <= seed;
        else if (enable) {d, c, b, a} <= {d_mixed[20:0], d_mixed[31:21], c_mixed ^ (b << 9), b ^ c_mixed, a ^ d_mixed};
endmodule
