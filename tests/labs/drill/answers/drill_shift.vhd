-- starter fails shift.moves: bits_o is wrong


-- right: four flip-flops
architecture other of drill_shift is
  signal a, b, c, d : std_logic := '1';
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if shift_i = '1' then a <= bit_i; b <= a; c <= b; d <= c; end if;
    end if;
  end process;
  bits_o <= a & b & c & d;
end;

-- right: a loop over a variable
architecture other of drill_shift is
begin
  process (clk_i)
    variable v : std_logic_vector(3 downto 0) := "0000";
  begin
    if rising_edge(clk_i) then
      if shift_i = '1' then
        for i in 0 to 2 loop v(i) := v(i + 1); end loop;
        v(3) := bit_i;
      end if;
      bits_o <= v;
    end if;
  end process;
end;

-- wrong shift.moves: bits_o is wrong
architecture other of drill_shift is
  signal bits : std_logic_vector(3 downto 0) := "0000";
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if shift_i = '1' then bits <= bits(2 downto 0) & bit_i; end if;
    end if;
  end process;
  bits_o <= bits;
end;

-- wrong shift.waits: does not wait for the rising edge
architecture other of drill_shift is
  signal bits : std_logic_vector(3 downto 0) := "0000";
  signal gated : std_logic;
begin
  gated <= clk_i and shift_i;
  bits <= bit_i & bits(3 downto 1) when rising_edge(gated);
  bits_o <= bits;
end;
