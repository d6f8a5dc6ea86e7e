-- starter fails counter.counts: stuck at one value


-- right: unsigned, with no initial value
architecture other of drill_counter is
  signal n : unsigned(3 downto 0);
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' or (enable_i = '1' and n = 9) then n <= x"0";
      elsif enable_i = '1' then n <= n + 1; end if;
    end if;
  end process;
  count_o <= n;
  last_o <= n(3) and n(0);
end;

-- right: a variable, and registers for both outputs
architecture other of drill_counter is
begin
  process (clk_i)
    variable n : natural range 0 to 9 := 3;
  begin
    if rising_edge(clk_i) then
      if enable_i = '1' then n := (n + 1) mod 10; end if;
      if rst_i = '1' then n := 0; end if;
      count_o <= to_unsigned(n, 4);
      if n = 9 then last_o <= '1'; else last_o <= '0'; end if;
    end if;
  end process;
end;

-- wrong counter.controls: count_o is wrong
architecture other of drill_counter is
  constant last_c : natural := 9;
  signal count    : natural range 0 to last_c := 0;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if enable_i = '1' and count < 9 then count <= count + 1; end if;
      if rst_i = '1' or count = 9 then count <= 0; end if;
    end if;
  end process;
  count_o <= to_unsigned(count, 4);
  last_o <= '1' when count = 9 else '0';
end;

-- wrong counter.last: It is one clock late
architecture other of drill_counter is
  constant last_c : natural := 9;
  signal count    : natural range 0 to last_c := 0;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if enable_i = '1' then count <= (count + 1) mod 10; end if;
      if rst_i = '1' then count <= 0; end if;
      if count = 9 then last_o <= '1'; else last_o <= '0'; end if;
    end if;
  end process;
  count_o <= to_unsigned(count, 4);
end;
