-- Each form of constant, and parts of a signal that keep their initial value.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (a : in std_logic;
        s : in std_logic_vector(1 downto 0);
        high, low : out std_logic_vector(49 downto 0);
        pins : inout std_logic_vector(39 downto 0);
        part : out std_logic_vector(3 downto 0);
        never : out boolean);
end;

architecture rtl of t is
  signal wide : signed(99 downto 0);
  signal mostly_idle : std_logic_vector(3 downto 0) := "1001";
begin
  with s select wide <=
    to_signed(-7, 100) when "00",
    to_signed(2 ** 30, 100) when "01",
    x"f0123456789abcdef01234567" when "10",
    (others => '0') when others;
  high <= std_logic_vector(wide(99 downto 50));
  low <= std_logic_vector(wide(49 downto 0));
  pins <= (39 => 'Z', 35 => '1', 33 => 'Z', 2 => 'Z', 1 => '1', others => '0') when a = '1' else
          (others => 'Z');
  mostly_idle(1) <= a;
  part <= mostly_idle;
  never <= a = 'Z' or s = "X1";
end;
