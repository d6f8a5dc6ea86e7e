-- starter fails build.compile: "wait for" works only in a simulator


-- right: a shift register
architecture other of drill_wait is
  signal seen : std_logic_vector(3 downto 0) := "0000";
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      seen <= seen(2 downto 0) & start_i;
    end if;
  end process;
  led_o <= '0' when seen = "0000" else '1';
end;

-- right: states, counting up, one clock late
architecture other of drill_wait is
  signal running : boolean := false;
  signal count : natural range 0 to 3 := 0;
  signal led : std_logic := '0';
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      led <= '0';
      if not running then running <= start_i = '1'; count <= 0;
      else
        led <= '1';
        if count = 3 then running <= false; else count <= count + 1; end if;
      end if;
    end if;
  end process;
  led_o <= led;
end;

-- wrong flash.length: lasts 5 clocks, and should last 4
architecture other of drill_wait is
  signal n : natural range 0 to 5 := 0;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if start_i = '1' then n <= 5; elsif n > 0 then n <= n - 1; end if;
    end if;
  end process;
  led_o <= '1' when n > 0 else '0';
end;

-- wrong flash.length: led_o is wrong
architecture other of drill_wait is
  signal led : std_logic := '0';
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if start_i = '1' then led <= '1', '0' after 100 ns; end if;
    end if;
  end process;
  led_o <= led;
end;
