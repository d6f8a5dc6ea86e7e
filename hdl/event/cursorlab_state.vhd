-- Reads and sets a design's signals and variables from outside. core/vhdl/simulator/instrument_source.c adds
-- code to the design that walks through each of them, bit by bit from the left, when the harness
-- gives an order. No design may use a name that starts with cursorlab_.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.cursorlab_wires.all;

package cursorlab_state is
  type cursorlab_order_t is (
    cursorlab_describe,  -- each object tells its name and its width
    cursorlab_tell,      -- each tells its value
    cursorlab_read,      -- variables get the values that were given, and so do copies of signals
    cursorlab_take,      -- the signals get them from their copies
    cursorlab_hold,      -- no register changes
    cursorlab_run);
  signal cursorlab_order : cursorlab_order_t := cursorlab_describe;

  -- Each register sees its clock a moment late, and each latch its inputs. Logic has settled by
  -- then, so the number of assignments that a clock passes through makes no difference.
  constant cursorlab_clock_delay : time := 4 fs;
  constant cursorlab_latch_delay : time := 1 fs;

  impure function cursorlab_is_powering_up return boolean;

  -- A walk through one object, whose handle starts at 0. The first says whether one is wanted.
  impure function cursorlab_begin(handle : natural; is_readable : boolean) return boolean;
  impure function cursorlab_pass(value : std_ulogic) return std_ulogic;
  impure function cursorlab_pass(value, low, high : integer) return integer;
  procedure cursorlab_end(handle : inout natural; facts : string; is_ascending : boolean;
                          path : string);

  procedure cursorlab_describe_round(round : positive; path : string); -- of a for-generate

  -- For the harness.
  procedure cursorlab_command(signal order : out cursorlab_order_t; value : cursorlab_order_t);
  procedure cursorlab_give(request : inout line); -- " HANDLE BITS"
  procedure cursorlab_say_values;
end package;

package body cursorlab_state is
  constant most_objects_c : positive := 50000;
  constant widest_told_c  : positive := 4096;

  type given_t is array (1 to most_objects_c) of line;
  type widths_t is array (1 to most_objects_c) of natural;
  shared variable given  : given_t;
  shared variable widths : widths_t;
  shared variable count  : natural := 0;

  -- The order again, since a process with "all" may not read a signal through a package.
  shared variable present : cursorlab_order_t := cursorlab_describe;

  shared variable walked  : line;         -- the bits that are being read
  shared variable place   : natural := 0; -- in those
  shared variable told    : line;
  shared variable used    : natural := 0; -- of that

  impure function cursorlab_is_powering_up return boolean is
  begin
    return now = 0 fs;
  end function;

  procedure tell(text : string) is
    variable larger : line;
  begin
    if told = null then
      told := new string(1 to 1024);
    end if;
    if used + text'length > told'length then
      larger            := new string(1 to 2 * told'length + text'length);
      larger(1 to used) := told(1 to used);
      deallocate(told);
      told := larger;
    end if;
    told(used + 1 to used + text'length) := text;
    used                                 := used + text'length;
  end procedure;

  impure function cursorlab_begin(handle : natural; is_readable : boolean) return boolean is
  begin
    place := 0;
    if present = cursorlab_describe or handle = 0 then
      return present = cursorlab_describe and handle = 0;
    elsif present = cursorlab_read then
      walked        := given(handle);
      given(handle) := null;
      return walked /= null;
    elsif present = cursorlab_tell and is_readable and widths(handle) <= widest_told_c then
      tell(' ' & integer'image(handle) & ' ');
      return true;
    end if;
    return false;
  end function;

  impure function cursorlab_pass(value : std_ulogic) return std_ulogic is
  begin
    place := place + 1;
    if present = cursorlab_tell then
      tell((1 => cl_bit(value, 0)));
    elsif present = cursorlab_read then
      case walked(walked'left + place) is
        when '1'    => return '1';
        when 'Z'    => return 'Z';
        when others => return '0';
      end case;
    end if;
    return value;
  end function;

  impure function cursorlab_pass(value, low, high : integer) return integer is
    variable result : integer := 0;
    variable digit  : std_ulogic := '0';
  begin
    for index in cl_bits_needed(low, high) - 1 downto 0 loop
      if present = cursorlab_tell then
        digit := cl_value(digit, (others => cl_bit(value, index)), 0);
      end if;
      digit := cursorlab_pass(digit);
      if digit /= '1' then
        result := 2 * result;
      elsif low < 0 and index = cl_bits_needed(low, high) - 1 then
        result := -1;
      else
        result := 2 * result + 1;
      end if;
    end loop;
    if present = cursorlab_read then
      return result;
    end if;
    return value;
  end function;

  procedure cursorlab_end(handle : inout natural; facts : string; is_ascending : boolean;
                          path : string) is
  begin
    if present = cursorlab_describe then
      count         := count + 1;
      handle        := count;
      widths(count) := place;
      cl_say("O " & integer'image(place) & ' ' & integer'image(boolean'pos(is_ascending)) & ' ' &
             facts & ' ' & path);
    elsif present = cursorlab_read then
      deallocate(walked);
    end if;
  end procedure;

  procedure cursorlab_describe_round(round : positive; path : string) is
  begin
    cl_say("G " & integer'image(round) & ' ' & path);
  end procedure;

  procedure cursorlab_command(signal order : out cursorlab_order_t; value : cursorlab_order_t) is
  begin
    order   <= value;
    present := value;
  end procedure;

  procedure cursorlab_give(request : inout line) is
    variable handle : positive;
  begin
    read(request, handle);
    given(handle) := request;
    request       := null;
  end procedure;

  procedure cursorlab_say_values is
  begin
    tell(" ");
    cl_say("V" & told(1 to used));
    used := 0;
  end procedure;
end package body;
