-- A multiplexer in a process.
library ieee;
use ieee.std_logic_1164.all;

entity drill_sensitivity is
  port (
    select_i : in  std_logic;
    a_i      : in  std_logic;
    b_i      : in  std_logic;
    y_o      : out std_logic
  );
end entity;

architecture rtl of drill_sensitivity is
begin
  choose : process (select_i, a_i, b_i)
  begin
    if select_i = '0' then
      y_o <= a_i;
    else
      y_o <= b_i;
    end if;
  end process;
end architecture;
