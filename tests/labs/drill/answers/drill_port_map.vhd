-- starter fails seconds.tens: stuck at one value


-- right: a component, by position
architecture other of drill_port_map is
  component drill_digit
    generic (last_g : positive := 9);
    port (clk_i, rst_i, enable_i : in std_logic; count_o : out unsigned(3 downto 0); carry_o : out std_logic);
  end component;
  signal carry, unused : std_logic;
begin
  a : drill_digit generic map (9) port map (clk_i, rst_i, enable_i, ones_o, carry);
  b : drill_digit generic map (5) port map (clk_i, rst_i, carry, tens_o, unused);
end;

-- right: one counter
architecture other of drill_port_map is
  signal n : natural range 0 to 59 := 0;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then n <= 0; elsif enable_i = '1' then n <= (n + 1) mod 60; end if;
    end if;
  end process;
  ones_o <= to_unsigned(n mod 10, 4);
  tens_o <= to_unsigned(n / 10, 4);
end;

-- wrong seconds.tens: tens_o is wrong
architecture other of drill_port_map is
  signal carry : std_logic;
begin
  a : entity work.drill_digit port map (clk_i, rst_i, enable_i, ones_o, carry);
  b : entity work.drill_digit port map (clk_i, rst_i, carry, tens_o, open);
end;
