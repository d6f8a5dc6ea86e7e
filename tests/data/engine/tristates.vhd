-- Z through a multiplexer, a case and a register; children that share a pin, a bus and an inner wire.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity pad is
  port (pull : in std_logic; wire : inout std_logic := 'Z'; level : out std_logic);
end;

architecture rtl of pad is
begin
  wire <= '0' when pull = '1' else 'Z';
  level <= to_x01(wire);
end;

library ieee;
use ieee.std_logic_1164.all;

entity pair is
  port (pull : in std_logic_vector(1 downto 0);
        wires : inout std_logic_vector(1 downto 0) := "ZZ";
        levels : out std_logic_vector(1 downto 0));
end;

architecture rtl of pair is
begin
  low : entity work.pad port map (pull(0), wires(1), levels(0));
  high : entity work.pad port map (pull(1), wires(0), levels(1));
end;

library ieee;
use ieee.std_logic_1164.all;

entity t is
  port (clk, a, b, c : in std_logic;
        s : in std_logic_vector(1 downto 0);
        both, registered, cased : inout std_logic;
        bundle : inout std_logic_vector(0 to 1);
        word : inout std_logic_vector(3 downto 0);
        floating : out std_logic;
        first, second, echo : out std_logic;
        levels : out std_logic_vector(1 downto 0);
        word_read : out std_logic_vector(3 downto 0));
end;

architecture rtl of t is
  signal drive : std_logic := 'Z';
begin
  one : entity work.pad port map (a, both, first);
  two : entity work.pad port map (b, both, second);
  nested : entity work.pair port map (s, bundle, levels);
  process (clk) begin
    if rising_edge(clk) then
      if a = '1' then
        drive <= b;
      elsif c = '1' then
        drive <= 'Z';
      end if;
    end if;
  end process;
  registered <= drive;
  with s select cased <= '0' when "00", '1' when "01", a when "10", 'Z' when others;
  echo <= registered xor cased;
  word <= s & "Z1" when c = '1' else "ZZZZ";
  word_read <= word;
  floating <= a when b = '1' else 'Z';
end;
