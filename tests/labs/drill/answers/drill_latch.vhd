-- starter fails lint.registers: is a latch


-- right: every branch
architecture other of drill_latch is
begin
  process (on_i, side_i) begin
    if on_i = '0' then left_o <= '0'; right_o <= '0';
    elsif side_i = '0' then left_o <= '1'; right_o <= '0';
    else left_o <= '0'; right_o <= '1'; end if;
  end process;
end;

-- right: gates
architecture other of drill_latch is
begin
  left_o <= on_i and not side_i;
  right_o <= on_i and side_i;
end;

-- wrong lint.registers: right_o is a latch
architecture other of drill_latch is
begin
  process (on_i, side_i) begin
    left_o <= '0';
    if on_i = '0' then right_o <= '0';
    elsif side_i = '0' then left_o <= '1';
    else right_o <= '1'; end if;
  end process;
end;
