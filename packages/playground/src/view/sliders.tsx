import { type Range, typeset } from "@dispersive/figures";
import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Player } from "../player.ts";
import { isRange } from "../problem/link.ts";
import { keyOf, type Setup } from "../problem/setup.ts";
import { notchOf, rangeAbout, type Slider, slidersOf } from "../problem/sliders.ts";
import { Icon } from "./icon.tsx";
import { usePlayer } from "./use-player.ts";

type OnSlide = (slider: Slider, value: number) => void;

interface Props {
  readonly slider: Slider;
  /** The range that the user has set. */
  readonly chosen: Range | undefined;
  readonly onSlide: OnSlide;
  onRange(range: Range): void;
}

function SliderView({ slider, chosen, onSlide, onRange }: Props): VNode {
  const { label, value, isLive } = slider;
  // Unless it is set, the range stays while the slider moves, and follows a value that is typed.
  const own = useRef({ value, range: rangeAbout(value) });
  if (own.current.value !== value) own.current = { value, range: rangeAbout(value) };
  const range = chosen ?? own.current.range;
  const notch = notchOf(range);
  const end = (side: number): VNode => (
    <input
      key={range[side]}
      class="end"
      aria-label={`${["Lowest", "Highest"][side]} ${label}`}
      title="Type another end of the range"
      defaultValue={String(range[side])}
      onChange={({ currentTarget }): void => {
        const typed = range.with(side, Number(currentTarget.value.trim().replace("−", "-") || NaN));
        if (isRange(typed)) onRange(typed);
        else currentTarget.value = String(range[side]);
      }}
    />
  );
  return (
    <div class="slider">
      <p title={isLive ? "Acts on the running wave" : "Starts the run again"}>
        {label} = <b>{typeset(value, 5)}</b> {!isLive && <Icon name="reset" />}
      </p>
      {end(0)}
      <input
        type="range"
        aria-label={`Slide ${label}`}
        aria-valuetext={String(value)}
        min={Math.round(range[0] / notch)}
        max={Math.round(range[1] / notch)}
        value={Math.round(value / notch)}
        onInput={({ currentTarget }): void => {
          own.current.value = Number((currentTarget.valueAsNumber * notch).toPrecision(12));
          onSlide(slider, own.current.value);
        }}
      />
      {end(1)}
    </div>
  );
}

export function Sliders({ player, setup, onSlide }: { player: Player; setup: Setup; onSlide: OnSlide }): VNode {
  const sliders = useMemo(() => slidersOf(setup), [setup]);
  const ranges = usePlayer(player, ({ ranges }) => ranges);
  return (
    <div class="sliders">
      {sliders.map((slider) => {
        const key = keyOf(slider.path);
        const onRange = (range: Range): void => player.frame({ ranges: { ...ranges, [key]: range } });
        return <SliderView key={key} slider={slider} chosen={ranges[key]} onSlide={onSlide} onRange={onRange} />;
      })}
    </div>
  );
}
