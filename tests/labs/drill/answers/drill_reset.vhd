-- starter fails reset.enable: wrong after a rising edge


-- right: elsif, and another start
architecture other of drill_reset is
  signal value : unsigned(3 downto 0) := x"F";
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then value <= x"0"; elsif enable_i = '1' then value <= d_i; end if;
    end if;
  end process;
  q_o <= value;
end;

-- right: logic, then a plain register
architecture other of drill_reset is
  signal value, next_value : unsigned(3 downto 0);
begin
  next_value <= x"0" when rst_i = '1' else d_i when enable_i = '1' else value;
  value <= next_value when rising_edge(clk_i);
  q_o <= value;
end;

-- wrong reset.reset: does not wait for the rising edge
architecture other of drill_reset is
begin
  process (clk_i, rst_i) begin
    if rst_i = '1' then q_o <= x"0";
    elsif rising_edge(clk_i) then if enable_i = '1' then q_o <= d_i; end if; end if;
  end process;
end;

-- wrong reset.reset: q_o is wrong
architecture other of drill_reset is
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if enable_i = '1' then q_o <= d_i; elsif rst_i = '1' then q_o <= x"0"; end if;
    end if;
  end process;
end;
