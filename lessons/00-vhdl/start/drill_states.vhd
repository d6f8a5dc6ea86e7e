-- Drill 22: finish a state machine.
--
--   state    | at a rising edge it goes to | output that is '1'
--   idle     | busy, if start_i is '1'     | none
--   busy     | finished, if ready_i is '1' | busy_o
--   finished | idle, always                | done_o
--
-- To check this file:  cursorlab check drill_states
-- When you are stuck:  cursorlab hint drill_states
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
          null; -- TODO 1

        when finished =>
          null; -- TODO 2
      end case;

      if rst_i = '1' then -- the last assignment wins
        state <= idle;
      end if;
    end if;
  end process;

  busy_o <= '1' when state = busy else '0';
  done_o <= '0'; -- TODO 3
end architecture;
