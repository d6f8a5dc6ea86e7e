-- Drill 8: add a signed move to an unsigned position.
--
-- sum_o       is position_i + move_i, from -8 to 262.
-- negative_o  is '1' when that sum is below 0.
--
-- To check this file:  cursorlab check drill_signed
-- When you are stuck:  cursorlab hint drill_signed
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
  -- TODO 1: this is wrong when position_i is 128 or more.
  sum   <= resize(signed(position_i), 10) + move_i;
  sum_o <= sum;

  -- TODO 2: one bit of sum tells this.
  negative_o <= '0';
end architecture;
