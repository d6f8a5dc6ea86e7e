-- starter fails register.stores: does not wait for the rising edge


-- right: wait until, and another start
architecture other of drill_register is
  signal q : unsigned(3 downto 0) := "1010";
begin
  process begin wait until clk_i'event and clk_i = '1'; q <= d_i; end process;
  q_o <= q;
end;

-- right: no process
architecture other of drill_register is
begin
  q_o <= d_i when rising_edge(clk_i);
end;

-- wrong register.stores: wrong after a rising edge
architecture other of drill_register is
begin
  q_o <= d_i when falling_edge(clk_i);
end;

-- wrong register.stores: does not wait for the rising edge
architecture other of drill_register is
begin
  process (clk_i, d_i) begin if clk_i = '1' then q_o <= d_i; end if; end process;
end;
