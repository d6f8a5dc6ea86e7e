architecture gated of pll is signal n : natural range 0 to 4; begin
n <= (n + 1) mod 5 when falling_edge(clk_i);
clk_o <= clk_i when n /= 0 else '0'; locked_o <= '1'; end;
