import { type Day, dayOf } from '../calendar/days.ts';
import { remember } from '../collections.ts';
import type { Employee, Instance, Post } from '../instance/instance.ts';
import type { Assignment } from '../roster.ts';

/** A roster's shifts, found by person or by post. */
export class Shifts {
  private readonly byEmployee = new Map<Employee, Map<Day, Post[]>>();
  private readonly byPost = new Map<Post, Map<Day, Employee[]>>();

  /** The assignments are ones that the checker has placed. */
  constructor(instance: Instance, assignments: readonly Assignment[]) {
    for (const assignment of assignments) {
      const employee = instance.employee(assignment.employee)!;
      const post = instance.post(assignment.ward, assignment.shift)!;
      const day = dayOf(assignment.date);
      const own = remember(this.byEmployee, employee, () => new Map());
      remember(own, day, () => []).push(post);
      const crews = remember(this.byPost, post, () => new Map());
      remember(crews, day, () => []).push(employee);
    }
  }

  /** More than one only in an illegal roster. */
  of(employee: Employee, day: Day): readonly Post[] {
    return this.byEmployee.get(employee)?.get(day) ?? [];
  }

  onDuty(post: Post, day: Day): readonly Employee[] {
    return this.byPost.get(post)?.get(day) ?? [];
  }
}
