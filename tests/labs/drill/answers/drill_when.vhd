-- starter fails when.inside: when x_i is 4


-- right: a chain
architecture other of drill_when is
begin
  inside_o <= '0' when x_i < 4 else '0' when x_i > 9 else '1';
  limited_o <= x_i when x_i < 12 else "1100";
end;

-- right: gates
architecture other of drill_when is
begin
  inside_o <= (not x_i(3) and x_i(2)) or (x_i(3) and not x_i(2) and not x_i(1));
  limited_o <= x_i(3 downto 2) & (x_i(1 downto 0) and not (1 downto 0 => x_i(3) and x_i(2)));
end;

-- wrong when.inside: when x_i is 10
architecture other of drill_when is
begin
  inside_o <= '1' when x_i >= 4 and x_i <= 10 else '0';
  limited_o <= x"C" when x_i > 12 else x_i;
end;
