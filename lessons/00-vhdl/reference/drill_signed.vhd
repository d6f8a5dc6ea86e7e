-- A position that is never negative, plus a move that may be.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_signed is
  port (
    position_i : in  unsigned(7 downto 0); -- 0 to 255
    move_i     : in  signed(3 downto 0);   -- -8 to 7
    sum_o      : out signed(9 downto 0);
    negative_o : out std_logic
  );
end entity;

architecture rtl of drill_signed is
  signal sum : signed(9 downto 0);
begin
  sum        <= signed(resize(position_i, 10)) + move_i;
  sum_o      <= sum;
  negative_o <= sum(9);
end architecture;
