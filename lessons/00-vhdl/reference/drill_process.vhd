-- A choice by "if", and one by "case".
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_process is
  port (
    a_i      : in  unsigned(3 downto 0);
    b_i      : in  unsigned(3 downto 0);
    op_i     : in  std_logic_vector(1 downto 0);
    larger_o : out unsigned(3 downto 0);
    result_o : out unsigned(3 downto 0)
  );
end entity;

architecture rtl of drill_process is
begin
  choose : process (a_i, b_i, op_i)
  begin
    if a_i > b_i then
      larger_o <= a_i;
    else
      larger_o <= b_i;
    end if;

    case op_i is
      when "00"   => result_o <= a_i;
      when "01"   => result_o <= b_i;
      when "10"   => result_o <= a_i + b_i;
      when others => result_o <= a_i - b_i;
    end case;
  end process;
end architecture;
