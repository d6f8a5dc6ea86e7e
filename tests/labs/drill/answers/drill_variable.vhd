-- starter fails variable.result: It is one clock late


-- right: one line
architecture other of drill_variable is
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      result_o <= 1 + b_i + a_i;
    end if;
  end process;
end;

-- right: logic outside the process
architecture other of drill_variable is
  signal sum : unsigned(7 downto 0);
begin
  sum <= a_i + b_i;
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      result_o <= sum + 1;
    end if;
  end process;
end;

-- wrong variable.result: It is one clock late
architecture other of drill_variable is
begin
  process (clk_i)
    variable sum : unsigned(7 downto 0) := x"00";
  begin
    if rising_edge(clk_i) then
      result_o <= sum + 1;
      sum := a_i + b_i;
    end if;
  end process;
end;
