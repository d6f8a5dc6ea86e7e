-- starter fails blink.period: lasts one clock, and should last 5 clocks


-- right: one counter of ten, from the middle
architecture other of drill_while is
  signal n : natural range 0 to 9 := 7;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      n <= (n + 1) mod 10;
    end if;
  end process;
  led_o <= '1' when n < 5 else '0';
end;

-- right: a twisted ring
architecture other of drill_while is
  signal ring : std_logic_vector(4 downto 0) := "11111";
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      ring <= ring(3 downto 0) & not ring(4);
    end if;
  end process;
  led_o <= ring(2);
end;

-- wrong blink.period: led_o is wrong
architecture other of drill_while is
  signal n : natural range 0 to 5 := 0;
  signal led : std_logic := '0';
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if n = 5 then n <= 0; led <= not led; else n <= n + 1; end if;
    end if;
  end process;
  led_o <= led;
end;
