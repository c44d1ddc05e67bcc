// Sends each line of "stimulus" to both modules on one clock, and prints what they answer.
module bench;
    reg clk = 0, rst, valid;
    reg [`P-1:0] symbol;
    reg [`Q-1:0] word;
    wire [`P-1:0] decoded;
    wire [`Q-1:0] encoded;
    wire has_encoded, has_decoded, error;
    integer file;

    x_encoder encoder(clk, rst, valid, symbol, has_encoded, encoded);
    x_decoder decoder(clk, rst, valid, word, has_decoded, decoded, error);

    initial begin
        file = $fopen("stimulus", "r");
        while ($fscanf(file, "%b %b %b %b\n", rst, valid, symbol, word) == 4) begin
            #1 clk = 1;
            #1 clk = 0;
            $display("%b %b %b %b %b", has_encoded, encoded, has_decoded, decoded, error);
        end
    end
endmodule
