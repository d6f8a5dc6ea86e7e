architecture short of pll is signal clocks : std_logic_vector(4 downto 0); begin
core : altpll generic map (inclk0_input_frequency => 1000000 / 50, width_clock => 5,
  clk1_multiply_by => multiply_g, clk1_divide_by => divide_g, port_clk0 => "PORT_UNUSED",
  port_clk1 => "PORT_USED")
  port map (inclk(0) => clk_i, inclk(1) => '0', areset => rst_i, clk => clocks, locked => locked_o);
clk_o <= clocks(1); end;
