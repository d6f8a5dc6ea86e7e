-- One of each thing that the code view shows and that has no gate.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity stepped is
  port (clk_i  : in  std_logic;
        byte_i : in  std_logic_vector(3 downto 0);
        late_o : out std_logic_vector(3 downto 0);
        ones_o : out unsigned(2 downto 0);
        wrap_o : out std_logic);
end entity;

architecture rtl of stepped is
  type pair_t is record
    count : natural range 0 to 999;
    wrap  : std_logic;
  end record;
  signal pair : pair_t := (0, '0');
  signal a, c : std_logic_vector(3 downto 0) := "0000";

  procedure advance(variable it : inout pair_t) is
  begin
    it.count := it.count + 1;
  end procedure;
begin
  process (clk_i)
    variable ones : unsigned(2 downto 0);
    variable copy : pair_t;
  begin
    if rising_edge(clk_i) then
      a <= "1111";
      a <= byte_i;
      c <= a;

      ones := (others => '0');
      for i in byte_i'range loop
        if byte_i(i) = '1' then
          ones := ones + 1;
        end if;
      end loop;
      ones_o <= ones;

      copy := pair;
      if pair.count = 499 then
        copy := (count => 0, wrap => not pair.wrap);
      else
        advance(copy);
      end if;
      pair <= copy;
    end if;
  end process;

  late_o <= c;
  wrap_o <= '1' when pair.wrap = '1' else '0';
end architecture;
