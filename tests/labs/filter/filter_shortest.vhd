-- The least that will do: four samples, in variables, and a pulse that is no register.
architecture shortest of ps2_filter is
  signal level, falls : std_logic := '1';
  signal samples      : std_logic_vector(0 to 4) := "11111";
begin
  process (clk_i)
    variable first, second : std_logic := '1';
  begin
    if rising_edge(clk_i) then
      second  := first;
      first   := ps2_data_i;
      data_o  <= second;
      samples <= ps2_clk_i & samples(0 to 3);
      if samples(1 to 4) = "0000" or samples(1 to 4) = "1111" then
        level <= samples(1);
      end if;
    end if;
  end process;
  falls       <= level when samples(1 to 4) = "0000" else '0';
  clk_level_o <= level;
  fell_o      <= falls;
end architecture;
