-- Takes a sample every 16 clocks, and lets the last three vote.
architecture slow_samples of ps2_filter is
  signal c, d    : std_logic_vector(2 downto 0) := "111";
  signal votes   : std_logic_vector(2 downto 0) := "111";
  signal divider : natural range 0 to 15 := 0;
  signal level, before : std_logic := '1';
begin
  process
  begin
    wait until rising_edge(clk_i);
    c       <= ps2_clk_i & c(2 downto 1);
    d       <= ps2_data_i & d(2 downto 1);
    divider <= (divider + 1) mod 16;
    if divider = 0 then
      votes <= votes(1 downto 0) & c(0);
    end if;
    level  <= (votes(0) and votes(1)) or (votes(0) and votes(2)) or (votes(1) and votes(2));
    before <= level;
  end process;
  data_o      <= d(0);
  clk_level_o <= level;
  fell_o      <= '1' when before = '1' and level = '0' else '0';
end architecture;
