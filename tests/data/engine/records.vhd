-- A record of over 64 bits in two processes, with enumerations, integers, variables and a loop.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (clk, rst, go : in std_logic;
        flag : in boolean;
        step : in integer range -8 to 7;
        d : in bit_vector(0 to 7);
        total : out integer range -2000 to 2000;
        ones : out natural range 0 to 8;
        busy : out boolean;
        history : out std_logic_vector(59 downto 0));
end;

architecture rtl of t is
  type phase_t is (idle, adding, scaling, done);
  type state_t is record
    phase : phase_t;
    total : integer range -2000 to 2000;
    count : natural range 0 to 5;
    history : std_logic_vector(59 downto 0);
  end record;
  constant start : state_t := (idle, -5, 0, (others => '0'));
  signal r, next_r : state_t := start;
begin
  process (all)
    variable v : state_t;
  begin
    v := r;
    case r.phase is
      when idle =>
        if go = '1' then
          v.phase := adding;
        end if;
      when adding =>
        v.total := v.total + step;
        v.count := (v.count + 1) mod 6;
        if v.count = 0 or flag then
          v.phase := scaling;
        end if;
      when scaling =>
        v.total := (v.total * step) rem 900 + v.total / 4 + v.total mod 7;
        v.phase := done;
      when done =>
        v.history := v.history(51 downto 0) & to_stdlogicvector(d);
        v.phase := idle;
    end case;
    if rst = '1' then
      v := start;
    end if;
    next_r <= v;
  end process;
  r <= next_r when rising_edge(clk);

  process (d)
    variable count : natural range 0 to 8;
  begin
    count := 0;
    for i in d'range loop
      if d(i) = '1' then
        count := count + 1;
      end if;
    end loop;
    ones <= count;
  end process;
  total <= r.total;
  busy <= r.phase /= idle;
  history <= r.history;
end;
