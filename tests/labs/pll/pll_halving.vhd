architecture halving of pll is signal half : std_logic := '0'; begin
half <= not half when rising_edge(clk_i);
clk_o <= half; locked_o <= '1'; end;
