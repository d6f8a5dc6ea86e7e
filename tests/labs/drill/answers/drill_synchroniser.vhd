-- starter fails synchroniser.delay: It is one clock early


-- right: three, in a vector
architecture other of drill_synchroniser is
  signal chain : std_logic_vector(2 downto 0) := "111";
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      chain <= chain(1 downto 0) & pin_i;
    end if;
  end process;
  level_o <= chain(2);
end;

-- right: a variable that is read first
architecture other of drill_synchroniser is
begin
  process (clk_i)
    variable first : std_logic := '0';
  begin
    if rising_edge(clk_i) then
      level_o <= first;
      first := pin_i;
    end if;
  end process;
end;

-- wrong synchroniser.delay: falling edge
architecture other of drill_synchroniser is
  signal a, b : std_logic := '0';
begin
  a <= pin_i when rising_edge(clk_i);
  b <= a when rising_edge(clk_i);
  level_o <= b when falling_edge(clk_i);
end;
