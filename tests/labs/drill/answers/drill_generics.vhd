-- starter fails tick.short: With period_g=3


-- right: counting down
architecture other of drill_generics is
  signal left : positive range 1 to period_g;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' or left = 1 then left <= period_g; else left <= left - 1; end if;
    end if;
  end process;
  tick_o <= '1' when left = 1 else '0';
end;

-- right: a ring
architecture other of drill_generics is
  signal ring : std_logic_vector(period_g - 1 downto 0) := (others => '0');
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      ring <= ring(period_g - 2 downto 0) & ring(period_g - 1);
      if rst_i = '1' then ring <= (others => '0'); ring(0) <= '1'; end if;
    end if;
  end process;
  tick_o <= ring(period_g - 1);
end;

-- wrong tick.long: With period_g=300
architecture other of drill_generics is
  signal count : natural range 0 to 3 := 0;
begin
  advance : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if count = period_g - 1 then
        count <= 0;
      else
        count <= count + 1;
      end if;

      if rst_i = '1' then -- the last assignment wins
        count <= 0;
      end if;
    end if;
  end process;

  tick_o <= '1' when count = period_g - 1 else '0';
end;
