-- Sets a PS/2 mouse up whatever goes wrong, and hands its packets to a processor.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity controller is
  generic (
    clk_hz_g     : positive := 40_000_000; -- the rate of clk_i
    scaled_g     : boolean  := false;      -- true: scaling of 2:1
    resolution_g : natural  := 3);         -- 0 to 3: 1, 2, 4 or 8 counts a millimetre
  port (
    clk_i     : in  std_logic;
    rst_i     : in  std_logic;  -- 1: start again
    -- To and from send.
    start_o   : out std_logic;  -- 1 for one clock: send command_o
    command_o : out std_logic_vector(7 downto 0);
    done_i    : in  std_logic;  -- 1 for one clock: the mouse took it
    failed_i  : in  std_logic;  -- 1 for one clock: it did not
    -- From receive.
    byte_i    : in  std_logic_vector(7 downto 0); -- valid with valid_i only
    valid_i   : in  std_logic;
    error_i   : in  std_logic;
    -- To and from the processor.
    running_o : out std_logic;  -- 1: the mouse is set up, and reports
    wheel_o   : out std_logic;  -- 1: a packet has four bytes, not three
    irq_o     : out std_logic;  -- 1: a packet waits to be read
    read_i    : in  std_logic;  -- 1 for one clock: the next byte, please
    ready_o   : out std_logic;  -- 1 for one clock: here it is
    data_o    : out std_logic_vector(7 downto 0));
end entity;

architecture rtl of controller is
  subtype byte_t is std_logic_vector(7 downto 0);
  type bytes_t is array (natural range <>) of byte_t;

  constant scalings_c : bytes_t(0 to 1) := (x"E6", x"E7");
  constant commands_c : bytes_t(0 to 11) := (
    x"FF",                                           -- reset
    scalings_c(boolean'pos(scaled_g)),
    x"E8", byte_t(to_unsigned(resolution_g, 8)),
    x"F3", x"C8", x"F3", x"64", x"F3", x"50",        -- three rates: the knock for a wheel
    x"F2",                                           -- identify
    x"F4");                                          -- enable reporting
  constant identify_c : natural := 10;

  constant per_ms_c    : positive := clk_hz_g / 1000;
  constant reply_c     : positive := per_ms_c * 25;
  constant self_test_c : positive := per_ms_c * 1000;
  constant gap_c       : positive := per_ms_c * 3;

  type state_t is (asking, sending, waiting, testing, identifying, running);

  signal state : state_t := asking;
  signal step  : natural range commands_c'range := 0;
  signal timer : natural range 0 to self_test_c := 0; -- since the last byte, or done_i
  signal wheel : std_logic := '0';

  signal count    : natural range 0 to 3 := 0;
  signal gathered : bytes_t(0 to 2) := (others => x"00");
  signal unread   : natural range 0 to 4 := 0;
  signal packet   : bytes_t(0 to 3) := (others => x"00");
  signal data     : byte_t := x"00";
  signal ready    : std_logic := '0';
begin
  set_up : process (clk_i)
    variable again : boolean; -- start again from FF
  begin
    if rising_edge(clk_i) then
      again := false;

      case state is
        when asking =>
          state <= sending;

        when sending =>
          if done_i = '1' then
            state <= waiting;
          end if;
          again := failed_i = '1';

        when waiting =>
          if valid_i = '0' then
            again := timer = reply_c;
          elsif byte_i = x"FE" then
            state <= asking;
          elsif byte_i = x"FA" then
            if step = 0 then
              state <= testing;
            elsif step = identify_c then
              state <= identifying;
            elsif step = commands_c'high then
              state <= running;
            else
              step  <= step + 1;
              state <= asking;
            end if;
          else
            again := byte_i = x"FC";
          end if;

        when testing =>
          if valid_i = '0' then
            again := timer = self_test_c;
          else
            state <= identifying;
            again := byte_i /= x"AA";
          end if;

        when identifying =>
          if valid_i = '0' then
            again := timer = reply_c;
          else
            wheel <= '0';
            if byte_i = x"03" then
              wheel <= '1';
            end if;
            step  <= step + 1;
            state <= asking;
          end if;

        when running => -- until AA 00: it has just been plugged in
          again := valid_i = '1' and count = 1 and gathered(0) = x"AA" and byte_i = x"00";
      end case;

      if valid_i = '1' or state = sending then
        timer <= 0;
      elsif timer /= self_test_c then
        timer <= timer + 1;
      end if;

      if again or rst_i = '1' then -- the last assignment wins
        step  <= 0;
        state <= asking;
      end if;
    end if;
  end process;

  -- A packet is handed over whole, and only when the processor has read the one before.
  hand_over : process (clk_i)
  begin
    if rising_edge(clk_i) then
      ready <= '0';
      if read_i = '1' and unread > 0 then
        data           <= packet(0);
        packet(0 to 2) <= packet(1 to 3);
        unread         <= unread - 1;
        ready          <= '1';
      end if;

      if state /= running or error_i = '1' then
        count <= 0;
      elsif valid_i = '0' then
        if timer = gap_c then
          count <= 0;
        end if;
      elsif count = 3 or (count = 2 and wheel = '0') then
        count <= 0;
        if unread = 0 then
          packet <= gathered & byte_i;
          unread <= count + 1;
          if wheel = '0' then
            packet(2) <= byte_i;
          end if;
        end if;
      elsif count > 0 or byte_i(3) = '1' then
        gathered(count) <= byte_i;
        count           <= count + 1;
      end if;

      if rst_i = '1' then
        unread <= 0;
        ready  <= '0';
      end if;
    end if;
  end process;

  start_o   <= '1' when state = asking else '0';
  command_o <= commands_c(step);
  running_o <= '1' when state = running else '0';
  wheel_o   <= wheel;
  irq_o     <= '1' when unread > 0 else '0';
  ready_o   <= ready;
  data_o    <= data;
end architecture;
