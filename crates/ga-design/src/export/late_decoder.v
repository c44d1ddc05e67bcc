    // The states that the encoder may be in, and for each the symbols that are still in doubt.
    reg [@states@-1:0] live;
    reg [@paths@-1:0] paths;
    // A one for each codeword so far.
    reg [@look_ahead@:0] filled;
    wire [@look_ahead@:0] fuller = {filled[@look_ahead@-1:0], 1'b1};
    wire unused = &{filled, live, paths};

    reg [@states@-1:0] reached;
    reg [@paths@-1:0] longer;
    reg [@p-1@:0] symbol;
    always @* begin
        {reached, symbol, longer} = 0;
        case (in_data)
@cases@            default: ;
        endcase
    end

    always @(posedge clk) begin
        out_valid <= in_valid && !rst && fuller[@look_ahead@];
        error <= in_valid && !rst && reached == 0;
        if (rst) begin
            live <= @states@'d1 << @first@;
            {paths, filled, out_data} <= 0;
        end else if (in_valid) begin
            live <= reached == 0 ? ~reached : reached;
            {paths, filled, out_data} <= {longer, fuller, symbol};
        end
    end
