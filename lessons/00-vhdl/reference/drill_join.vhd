-- Slices, and vectors joined with &.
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
  swapped_o <= byte_i(3 downto 0) & byte_i(7 downto 4);
  frame_o   <= '1' & byte_i & '0';
end architecture;
