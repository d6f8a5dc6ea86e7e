-- Drill 5: cut and join.
--
-- swapped_o  is byte_i with its left and right halves swapped.
-- frame_o    is, from left to right: a '1', the eight bits of byte_i, a '0'.
--
-- To check this file:  cursorlab check drill_join
-- When you are stuck:  cursorlab hint drill_join
library ieee;
use ieee.std_logic_1164.all;

entity drill_join is
  port (
    byte_i    : in  std_logic_vector(7 downto 0);
    swapped_o : out std_logic_vector(7 downto 0);
    frame_o   : out std_logic_vector(9 downto 0)
  );
end entity;

architecture rtl of drill_join is
begin
  -- TODO: replace the right side of each line.
  swapped_o <= byte_i;
  frame_o   <= (others => '0');
end architecture;
