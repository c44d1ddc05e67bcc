    reg [@s-1@:0] state;

    // Codewords of one kind lead from the same states to the same states. A move has a top bit that
    // says whether the state has the codeword. If not, the fallback follows one that has.
@tables@    always @(posedge clk) begin
        out_valid <= in_valid && !rst;
        error <= in_valid && !rst && !move[@s@];
        if (rst) {state, out_data} <= {@start@, @p@'d0};
        else if (in_valid) {state, out_data} <= {move[@s@] ? move[@s-1@:0] : fallback, symbol};
    end
