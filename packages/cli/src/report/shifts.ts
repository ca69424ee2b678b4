import {
  type Assignment,
  type Day,
  dayOf,
  type Employee,
  type Instance,
  type Post,
  remember,
} from '@turnario/roster';

/** A roster's shifts, found by person or by post. */
export class Shifts {
  private readonly byEmployee = new Map<Employee, Map<Day, Post>>();
  private readonly byPost = new Map<Post, Map<Day, Employee[]>>();

  /** The assignments are ones that the checker has placed. */
  constructor(instance: Instance, assignments: readonly Assignment[]) {
    for (const assignment of assignments) {
      const employee = instance.employee(assignment.employee)!;
      const post = instance.post(assignment.ward, assignment.shift)!;
      const day = dayOf(assignment.date);
      remember(this.byEmployee, employee, () => new Map()).set(day, post);
      const crews = remember(this.byPost, post, () => new Map());
      remember(crews, day, () => []).push(employee);
    }
  }

  of(employee: Employee, day: Day): Post | undefined {
    return this.byEmployee.get(employee)?.get(day);
  }

  onDuty(post: Post, day: Day): readonly Employee[] {
    return this.byPost.get(post)?.get(day) ?? [];
  }
}
