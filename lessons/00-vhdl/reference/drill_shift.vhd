-- A shift register that fills from the left.
library ieee;
use ieee.std_logic_1164.all;

entity drill_shift is
  port (
    clk_i   : in  std_logic;
    shift_i : in  std_logic;
    bit_i   : in  std_logic;
    bits_o  : out std_logic_vector(3 downto 0)
  );
end entity;

architecture rtl of drill_shift is
  signal bits : std_logic_vector(3 downto 0) := "0000";
begin
  shift : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if shift_i = '1' then
        bits <= bit_i & bits(3 downto 1);
      end if;
    end if;
  end process;

  bits_o <= bits;
end architecture;
