-- starter fails lint.sensitivity: reads a_i


-- right: all
architecture other of drill_sensitivity is
begin
  choose : process (all)
  begin
    if select_i = '0' then
      y_o <= a_i;
    else
      y_o <= b_i;
    end if;
  end process;
end;

-- right: no process
architecture other of drill_sensitivity is
begin
  y_o <= (a_i and not select_i) or (b_i and select_i);
end;

-- wrong lint.sensitivity: reads b_i
architecture other of drill_sensitivity is
begin
  choose : process (select_i, a_i)
  begin
    if select_i = '0' then
      y_o <= a_i;
    else
      y_o <= b_i;
    end if;
  end process;
end;
