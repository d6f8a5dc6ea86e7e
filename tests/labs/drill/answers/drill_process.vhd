-- starter fails process.larger: when a_i is 2, b_i is 7


-- right: no process
architecture other of drill_process is
begin
  larger_o <= b_i when b_i >= a_i else a_i;
  with op_i select
    result_o <= b_i when "01", a_i + b_i when "10", a_i + (not b_i) + 1 when "11", a_i when others;
end;

-- right: defaults and a variable
architecture other of drill_process is
begin
  process (all)
    variable second : unsigned(3 downto 0);
  begin
    larger_o <= a_i;
    if b_i > a_i then larger_o <= b_i; end if;
    second := b_i;
    if op_i(0) = '1' then second := 0 - b_i; end if;
    if op_i(1) = '1' then result_o <= a_i + second;
    elsif op_i(0) = '1' then result_o <= b_i;
    else result_o <= a_i; end if;
  end process;
end;

-- wrong process.larger: larger_o is wrong
architecture other of drill_process is
begin
  process (all) begin
    if a_i > b_i then larger_o <= a_i; elsif a_i < b_i then larger_o <= b_i; else larger_o <= x"0"; end if;
  end process;
  with op_i select
    result_o <= a_i when "00", b_i when "01", a_i + b_i when "10", a_i - b_i when others;
end;
