-- starter fails build.compile: "+"


-- right: integers
architecture other of drill_unsigned is
  signal total : natural range 0 to 30;
begin
  total <= to_integer(unsigned(a_i)) + to_integer(unsigned(b_i));
  sum_o <= std_logic_vector(to_unsigned(total mod 16, 4));
  next_o <= count_i - 15;
end;

-- right: the Synopsys package
library ieee;
use ieee.std_logic_unsigned.all;
architecture other of drill_unsigned is
begin
  sum_o <= a_i + b_i;
  next_o <= count_i + "0001";
end;

-- wrong unsigned.sum: sum_o is wrong
architecture other of drill_unsigned is
begin
  next_o <= count_i + 1;
  sum_o <= a_i or b_i;
end;
