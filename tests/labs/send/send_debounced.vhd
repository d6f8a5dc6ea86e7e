-- A 256-clock debouncer, a long inhibit, a marker bit in place of a count, and late outputs.
architecture debounced of send is
  constant ms_c  : positive := clk_hz_g / 1000;
  signal c, d    : std_logic_vector(1 downto 0) := "00";
  signal calm    : unsigned(7 downto 0) := x"00";
  signal level   : std_logic_vector(1 downto 0) := "00";
  signal age     : unsigned(23 downto 0) := (others => '0');
  signal shifter : std_logic_vector(12 downto 0) := (others => '0');
  signal active, took, good, bad : std_logic := '0';
begin
  process (clk_i)
    variable ones : unsigned(3 downto 0);
  begin
    if rising_edge(clk_i) then
      c <= c(0) & ps2_clk_i;
      d <= d(0) & ps2_data_i;
      level(1) <= level(0);
      if c(1) = level(0) then calm <= x"00"; else calm <= calm + 1; end if;
      if calm = 255 then level(0) <= c(1); end if;

      good <= '0'; bad <= '0'; age <= age + 1;
      if rst_i = '1' then
        active <= '0';
      elsif active = '0' then
        ones := x"0";
        for i in 0 to 7 loop
          if byte_i(i) = '1' then ones := ones + 1; end if;
        end loop;
        shifter <= "011" & not ones(0) & byte_i & '0';
        age <= (others => '0'); took <= '0'; active <= start_i;
      elsif age = 30 * ms_c then
        active <= '0'; bad <= '1';
      elsif took = '1' then
        if level = "11" then active <= '0'; good <= '1'; end if;
      elsif level = "10" and age > ms_c / 2 then
        if shifter(12 downto 1) = x"001" then
          took <= not d(1); active <= not d(1); bad <= d(1);
        else
          shifter <= '0' & shifter(12 downto 1);
        end if;
      end if;

      clk_pull_o <= '0'; data_pull_o <= '0';
      if active = '1' and age < ms_c / 2 then clk_pull_o <= '1'; end if;
      if active = '1' and age > ms_c / 4 then data_pull_o <= not shifter(0); end if;
      busy_o <= active; done_o <= good; failed_o <= bad;
    end if;
  end process;
end architecture;
