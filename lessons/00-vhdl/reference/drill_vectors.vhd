-- One bit of a vector, a mask and a constant.
library ieee;
use ieee.std_logic_1164.all;

entity drill_vectors is
  port (
    byte_i    : in  std_logic_vector(7 downto 0);
    top_o     : out std_logic;
    low_o     : out std_logic_vector(7 downto 0);
    command_o : out std_logic_vector(7 downto 0)
  );
end entity;

architecture rtl of drill_vectors is
begin
  top_o     <= byte_i(7);
  low_o     <= byte_i and x"0F";
  command_o <= x"F4";
end architecture;
