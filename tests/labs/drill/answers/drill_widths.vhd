-- starter fails widths.sum: when a_i is 200 and b_i is 100


-- right: a zero joined on
architecture other of drill_widths is
begin
  sum_o <= ('0' & a_i) + ('0' & b_i);
  mean_o <= (a_i and b_i) + shift_right(a_i xor b_i, 1);
end;

-- right: integers
architecture other of drill_widths is
begin
  sum_o <= to_unsigned(to_integer(a_i) + to_integer(b_i), 9);
  mean_o <= to_unsigned((to_integer(a_i) + to_integer(b_i)) / 2, 8);
end;

-- wrong widths.mean: mean_o is wrong
architecture other of drill_widths is
begin
  sum_o <= resize(a_i, 9) + b_i;
  mean_o <= a_i / 2 + b_i / 2;
end;

-- wrong widths.sum: when a_i is 77 and b_i is 201
architecture other of drill_widths is
  signal sum : unsigned(8 downto 0);
begin
  sum <= resize(a_i, 9) + b_i;
  sum_o <= sum + 1 when a_i = 77 and b_i = 201 else sum;
  mean_o <= sum(8 downto 1);
end;
