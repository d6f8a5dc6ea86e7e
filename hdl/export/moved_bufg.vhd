-- Takes the place of Xilinx's BUFG on another maker's chip, whose tools find clocks by themselves.
library ieee;
use ieee.std_logic_1164.all;

entity moved_bufg is
  port (i : in std_logic; o : out std_logic);
end entity;

architecture wrapper of moved_bufg is
begin
  o <= i;
end architecture;
