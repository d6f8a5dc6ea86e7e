-- Two lamps, from logic with no memory.
library ieee;
use ieee.std_logic_1164.all;

entity drill_latch is
  port (
    on_i    : in  std_logic;
    side_i  : in  std_logic;
    left_o  : out std_logic;
    right_o : out std_logic
  );
end entity;

architecture rtl of drill_latch is
begin
  steer : process (on_i, side_i)
  begin
    left_o  <= '0';
    right_o <= '0';
    if on_i = '1' then
      if side_i = '0' then
        left_o <= '1';
      else
        right_o <= '1';
      end if;
    end if;
  end process;
end architecture;
