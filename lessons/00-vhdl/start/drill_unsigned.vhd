-- Drill 6: mend the types.
--
-- next_o  is count_i + 1.
-- sum_o   is a_i + b_i, read as numbers from 0 to 15. It wraps round.
--
-- Leave the ports as they are.
--
-- To check this file:  cursorlab check drill_unsigned
-- When you are stuck:  cursorlab hint drill_unsigned
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_unsigned is
  port (
    count_i : in  unsigned(3 downto 0);
    a_i     : in  std_logic_vector(3 downto 0);
    b_i     : in  std_logic_vector(3 downto 0);
    next_o  : out unsigned(3 downto 0);
    sum_o   : out std_logic_vector(3 downto 0)
  );
end entity;

architecture rtl of drill_unsigned is
begin
  next_o <= count_i + 1;

  -- TODO: a_i and b_i are only bits, so they cannot be added yet.
  sum_o <= a_i + b_i;
end architecture;
