-- Drill 4: bits and vectors.
--
-- top_o      is the leftmost bit of byte_i.
-- low_o      is byte_i with its four left bits made 0.
-- command_o  is always the hex number F4.
--
-- To check this file:  cursorlab check drill_vectors
-- When you are stuck:  cursorlab hint drill_vectors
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
  -- TODO: replace the right side of each line.
  top_o     <= '0';
  low_o     <= (others => '0');
  command_o <= (others => '0');
end architecture;
