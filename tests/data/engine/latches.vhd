-- Latches, a pair of gates that holds, and vectors that read their own bits.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (strobe, strobe2, a, b : in std_logic;
        d : in std_logic_vector(69 downto 66);
        held, inner, binary, carries : out std_logic_vector(3 downto 0);
        state : out std_logic);
end;

architecture rtl of t is
  signal kept : std_logic_vector(3 downto 0) := "0110";
  signal decoded, chain : std_logic_vector(3 downto 0);
  signal set, clear, q, q_n : std_logic;
begin
  process (strobe, d) begin
    if strobe = '1' then
      held <= d;
    end if;
  end process;
  kept <= d when strobe2 = '1';
  inner <= not kept;

  set <= strobe and a;
  clear <= strobe and not a;
  q <= clear nor q_n;
  q_n <= set nor q;
  state <= q;

  decoded <= d xor ('0' & decoded(3 downto 1));
  binary <= decoded;
  chain(0) <= b;
  ripple : for i in 1 to 3 generate
    chain(i) <= chain(i - 1) and d(66 + i);
  end generate;
  carries <= chain;
end;
