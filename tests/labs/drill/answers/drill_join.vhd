-- starter fails join.swapped: swapped_o is wrong


-- right: slices on the left
architecture other of drill_join is
begin
  swapped_o(7 downto 4) <= byte_i(3 downto 0);
  swapped_o(3 downto 0) <= byte_i(7 downto 4);
  frame_o(9) <= '1';
  frame_o(8 downto 1) <= byte_i;
  frame_o(0) <= '0';
end;

-- right: arithmetic
library ieee;
use ieee.numeric_std.all;
architecture other of drill_join is
begin
  swapped_o <= std_logic_vector(rotate_left(unsigned(byte_i), 4));
  frame_o <= std_logic_vector(to_unsigned(512 + 2 * to_integer(unsigned(byte_i)), 10));
end;

-- wrong join.frame: frame_o is wrong
architecture other of drill_join is
begin
  swapped_o <= byte_i(3 downto 0) & byte_i(7 downto 4);
  frame_o <= '0' & byte_i & '1';
end;
