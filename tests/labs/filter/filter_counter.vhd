-- Counts the clocks for which the line has differed, for 3.2 us. Nothing has an initial value.
architecture counter of ps2_filter is
  signal c1, c2, d1, d2, low, was_low : std_logic;
  signal count : unsigned(6 downto 0) := (others => '0');
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      c1 <= not ps2_clk_i;
      c2 <= c1;
      d1 <= ps2_data_i;
      d2 <= d1;
      was_low <= low;
      if c2 = low then
        count <= (others => '0');
      else
        count <= count + 1;
        if count = 127 then
          low <= c2;
        end if;
      end if;
    end if;
  end process;
  data_o      <= d2;
  clk_level_o <= not low;
  fell_o      <= low and not was_low;
end architecture;
