// An encoder and a decoder for one code, written by gacodes export.
//
// Each takes an input on a rising edge with in_valid, and answers after that edge, with out_valid.
// rst is synchronous and high. The first bit or letter is the top bit.
//
// The decoder gives a symbol once @look_ahead@ more codewords have come. It raises error for one clock
// after a word that no encoding has in that place, and then goes on from what the word allows.
@controls@
/* verilator lint_off DECLFILENAME */
/* verilator lint_off MULTITOP */
module NAME_encoder (
    input wire clk,
    input wire rst,
    input wire in_valid,
    input wire [@p-1@:0] in_data,
    output reg out_valid,
    output reg [@q-1@:0] out_data
);
    reg [@s-1@:0] state;
    wire unused = &state;

@encoder@
    always @(posedge clk) begin
        out_valid <= in_valid && !rst;
        if (rst) {state, out_data} <= {@start@, @q@'d0};
        else if (in_valid) {state, out_data} <= step;
    end
endmodule

module NAME_decoder (
    input wire clk,
    input wire rst,
    input wire in_valid,
    input wire [@q-1@:0] in_data,
    output reg out_valid,
    output reg [@p-1@:0] out_data,
    output reg error
);
@decoder@endmodule
/* verilator lint_on MULTITOP */
/* verilator lint_on DECLFILENAME */
