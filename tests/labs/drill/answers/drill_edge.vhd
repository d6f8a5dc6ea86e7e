-- starter fails edge.pulse: fell_o is wrong


-- right: a registered pulse
architecture other of drill_edge is
  signal old : std_logic := '1';
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      old <= level_i;
      fell_o <= '0';
      if old = '1' and level_i = '0' then fell_o <= '1'; end if;
    end if;
  end process;
end;

-- right: a history, two clocks late
architecture other of drill_edge is
  signal history : std_logic_vector(2 downto 0) := "101";
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      history <= history(1 downto 0) & level_i;
    end if;
  end process;
  fell_o <= '1' when history(2 downto 1) = "10" else '0';
end;

-- wrong edge.pulse: fell_o is wrong
architecture other of drill_edge is
  signal previous : std_logic := '0';
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      previous <= level_i;
    end if;
  end process;
  fell_o <= previous xor level_i;
end;

-- wrong edge.pulse: It is too late
architecture other of drill_edge is
  signal history : std_logic_vector(3 downto 0) := "0000";
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      history <= history(2 downto 0) & level_i;
    end if;
  end process;
  fell_o <= history(3) and not history(2);
end;
