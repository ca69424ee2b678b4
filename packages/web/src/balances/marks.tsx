import type { VNode } from 'preact';

/** The small charts of one person. Above is solid and below is hollow, so that none needs its colour. */

const HEIGHT = 26;
const MIDDLE = HEIGHT / 2;
const BAR = { y: MIDDLE - 5, height: 10 };
/** Bars stop short of the edges, in hundredths of the width, to leave room for their outlines. */
const REACH = 98;

/** A year fits in 120 pixels, and fewer months get wider columns. */
const monthWidth = (months: number): number => Math.min(24, Math.floor(120 / months));

const sideOf = (value: number): string => (value < 0 ? 'plot-below' : 'plot-above');

/** A bar to the left or the right of zero. */
export function GapBar({ value, most }: { value: number; most: number }): VNode {
  const width = ((Math.abs(value) / most) * REACH) / 2;
  return (
    <svg class="plot" width="100%" height={HEIGHT} aria-hidden="true">
      <rect class={sideOf(value)} x={`${value < 0 ? 50 - width : 50}%`} width={`${width}%`} {...BAR} />
      <line class="plot-share" x1="50%" x2="50%" y1={3} y2={HEIGHT - 3} />
    </svg>
  );
}

/** A count as a bar, with what it has over its share, or lacks of it, set off around a marker. */
export function ShareBar({ count, share, most }: { count: number; share?: number; most: number }): VNode {
  const at = (value: number): string => `${(Math.max(0, value) / most) * REACH}%`;
  const within = Math.max(0, Math.min(count, share ?? count));
  return (
    <svg class="plot" width="100%" height={HEIGHT} aria-hidden="true">
      <rect class="plot-within" width={at(within)} {...BAR} />
      {share !== undefined && (
        <>
          <rect
            class={sideOf(count - share)}
            x={at(within)}
            width={at(Math.max(count, share) - within)}
            {...BAR}
          />
          <line class="plot-share" x1={at(share)} x2={at(share)} y1={3} y2={HEIGHT - 3} />
        </>
      )}
    </svg>
  );
}

interface TrendProps {
  months: { value?: number; label: string }[];
  most: number;
}

/** A column for each month, up or down from zero. */
export function Trend({ months, most }: TrendProps): VNode {
  const step = monthWidth(months.length);
  const width = months.length * step;
  const label = months.flatMap(({ value, label }) => (value === undefined ? [] : label)).join('; ');
  return (
    <svg class="plot" width={width} height={HEIGHT} role="img" aria-label={label}>
      <line class="plot-zero" x2={width} y1={MIDDLE} y2={MIDDLE} />
      {months.map(({ value, label }, nth) => {
        if (value === undefined) return null;
        const height = (Math.abs(value) / most) * (MIDDLE - 1);
        const x = nth * step;
        return (
          <g key={label}>
            <title>{label}</title>
            <rect class="plot-target" x={x} width={step} height={HEIGHT} />
            <rect
              class={sideOf(value)}
              x={x + 2}
              y={value < 0 ? MIDDLE : MIDDLE - height}
              width={step - 4}
              height={height}
            />
          </g>
        );
      })}
    </svg>
  );
}

/** The initials of the months, in line with the columns under them. */
export const MonthAxis = ({ names }: { names: string[] }): VNode => (
  <svg class="plot plot-axis" width={names.length * monthWidth(names.length)} height={12} aria-hidden="true">
    {names.map((name, nth) => (
      <text key={name} x={(nth + 0.5) * monthWidth(names.length)} y={10}>
        {name[0]!.toUpperCase()}
      </text>
    ))}
  </svg>
);

export const Swatch = ({ of }: { of: 'above' | 'below' | 'share' }): VNode => (
  <svg width={of === 'share' ? 4 : 20} height={16} aria-hidden="true">
    {of === 'share' ? (
      <line class="plot-share" x1={2} x2={2} y2={16} />
    ) : (
      <rect class={`plot-${of}`} x={1} y={3} width={18} height={10} />
    )}
  </svg>
);
