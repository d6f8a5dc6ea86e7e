-- A state machine that starts, waits and reports.
library ieee;
use ieee.std_logic_1164.all;

entity drill_states is
  port (
    clk_i   : in  std_logic;
    rst_i   : in  std_logic;
    start_i : in  std_logic;
    ready_i : in  std_logic;
    busy_o  : out std_logic;
    done_o  : out std_logic
  );
end entity;

architecture rtl of drill_states is
  type state_t is (idle, busy, finished);
  signal state : state_t := idle;
begin
  advance : process (clk_i)
  begin
    if rising_edge(clk_i) then
      case state is
        when idle =>
          if start_i = '1' then
            state <= busy;
          end if;

        when busy =>
          if ready_i = '1' then
            state <= finished;
          end if;

        when finished =>
          state <= idle;
      end case;

      if rst_i = '1' then -- the last assignment wins
        state <= idle;
      end if;
    end if;
  end process;

  busy_o <= '1' when state = busy else '0';
  done_o <= '1' when state = finished else '0';
end architecture;
