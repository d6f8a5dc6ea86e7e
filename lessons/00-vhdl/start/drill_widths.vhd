-- Drill 7: keep the carry.
--
-- sum_o   is a_i + b_i, from 0 to 510.
-- mean_o  is half of that, rounded down.
--
-- To check this file:  cursorlab check drill_widths
-- When you are stuck:  cursorlab hint drill_widths
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_widths is
  port (
    a_i    : in  unsigned(7 downto 0);
    b_i    : in  unsigned(7 downto 0);
    sum_o  : out unsigned(8 downto 0);
    mean_o : out unsigned(7 downto 0)
  );
end entity;

architecture rtl of drill_widths is
  signal sum : unsigned(8 downto 0);
begin
  -- TODO 1: this is wrong when the sum is over 255.
  sum   <= resize(a_i + b_i, 9);
  sum_o <= sum;

  -- TODO 2: half of sum, in eight bits.
  mean_o <= (others => '0');
end architecture;
